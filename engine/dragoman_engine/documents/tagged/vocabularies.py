"""The elements of the formats that need no setting up. One that is not listed is judged by its surroundings."""

from dragoman_engine.documents.tagged.elements import Vocabulary, table

HTML = Vocabulary(
    table(
        heading="h1 h2 h3 h4 h5 h6 title",
        caption="caption figcaption legend summary dt option",
        cell="td th",
        item="li dd",
        steps="ol",
        items="ul menu",
        block="html head body main article section nav aside header footer div p blockquote figure table thead tbody "
        "tfoot tr colgroup col dl details dialog form fieldset select optgroup hr center address noscript meta link "
        "base video audio source track iframe",
        skip="script style pre textarea template xmp listing",
        emphasis="b i em strong u s del ins mark small big cite dfn q span abbr acronym font time bdi bdo label ruby",
        link="a",
        label="button",
        code="code kbd samp var tt img input math svg picture object embed",
        silent="sub sup wbr rt rp area",
        break_="br",
    ),
    frozenset({"alt", "title", "placeholder", "aria-label"}),
    is_html=True,
)

MDX = Vocabulary(
    {
        **HTML.kinds,
        **table(
            note="Note Tip Info Admonition Callout Aside",
            warning="Warning Caution Danger",
            block="Tabs TabItem Tab Details Card Steps Step",
            skip="CodeBlock Head",
            link="Link",
        ),
    },
    HTML.attributes | {"label", "caption", "summary", "description"},
)

DITA = Vocabulary(
    table(
        heading="title navtitle searchtitle glossterm booktitle mainbooktitle",
        caption="fig/title table/title alt linktext dt dthd ddhd",
        step="cmd",
        cell="entry stentry choption chdesc choptionhd chdeschd proptype propvalue propdesc proptypehd propvaluehd "
        "propdeschd",
        item="li sli choice dd pd info stepresult stepxmp tutorialinfo steptroubleshooting",
        note="note",
        warning="hazardstatement",
        steps="ol steps substeps steps-unordered",
        items="ul sl choices",
        block="p shortdesc abstract desc section example context prereq postreq result stepsection step substep lq "
        "div fig table simpletable choicetable properties dl dlentry parml plentry pt lines glossdef messagepanel "
        "typeofhazard consequence howtoavoid",
        skip="prolog codeblock pre screen msgblock syntaxdiagram foreign unknown bookmeta metadata keywords author "
        "copyright critdates",
        emphasis="b i u em strong ph term q cite line-through overline text",
        link="xref",
        label="uicontrol wintitle",
        code="codeph cmdname varname filepath userinput systemoutput parmname apiname option synph kwd var msgph "
        "msgnum tt keyword tm image abbreviated-form xmlelement xmlatt mathml equation-inline shortcut",
        silent="sub sup draft-comment required-cleanup data data-about state boolean index-sort-as",
        footnote="fn indexterm",
    )
    | {"menucascade": "emphasis"},
    frozenset({"alt", "navtitle"}),
)

DOCBOOK = Vocabulary(
    table(
        heading="title subtitle titleabbrev bridgehead refpurpose",
        caption="figure/title table/title example/title note/title tip/title important/title warning/title "
        "caution/title caption term textobject primary secondary tertiary",
        step="step",
        cell="entry td th",
        item="listitem member callout",
        note="note tip important",
        warning="warning caution danger",
        steps="orderedlist procedure substeps",
        items="itemizedlist variablelist simplelist",
        block="para simpara formalpara section chapter abstract blockquote figure table informaltable example "
        "mediaobject varlistentry sidebar",
        skip="programlisting screen literallayout synopsis cmdsynopsis funcsynopsis classsynopsis address author "
        "authorgroup editor copyright revhistory pubdate date releaseinfo publisher keywordset subjectset refmeta "
        "refname imageobject equation",
        emphasis="emphasis phrase quote firstterm glossterm citetitle menuchoice",
        link="link ulink olink",
        label="guibutton guilabel guimenu guimenuitem guisubmenu guiicon",
        code="literal code command option filename envar varname function parameter replaceable userinput "
        "computeroutput prompt constant classname methodname type property systemitem keycap keycombo "
        "keysym uri email xref tag sgmltag application productname trademark package acronym abbrev "
        "foreignphrase errorcode errorname inlinemediaobject inlinegraphic inlineequation citation "
        "citerefentry",
        silent="subscript superscript anchor remark co footnoteref",
        footnote="footnote indexterm",
    )
)

S1000D = Vocabulary(
    table(
        heading="title",
        caption="figure/title table/title listItemTerm name shortName",
        step="proceduralStep crewDrillStep isolationStep action",
        cell="entry",
        item="listItem listItemDefinition reqCond",
        note="note",
        warning="warning caution",
        steps="sequentialList",
        items="randomList attentionRandomList",
        block="para simplePara notePara warningAndCautionPara levelledPara attentionListItemPara figure table",
        skip="identAndStatusSection idstatus identNumber partNumber manufacturerCode reqQuantity estimatedTime "
        "referencedApplicGroup Description",
        emphasis="emphasis changeInline",
        link="internalRef",
        label="controlIndicatorRef",
        code="dmRef pmRef externalPubRef verbatimText quantity acronym acronymTerm symbol functionalItemRef "
        "circuitBreakerRef inlineSignificantData",
        silent="subScript superScript indexFlag footnoteRef",
        footnote="footnote",
    )
)

OTHER_XML = Vocabulary(
    table(
        heading="title heading",
        caption="caption",
        step="step",
        cell="entry cell td th",
        item="item li",
        note="note",
        warning="warning caution danger",
        block="p para",
        skip="pre codeblock script style metadata",
        code="code",
    )
)

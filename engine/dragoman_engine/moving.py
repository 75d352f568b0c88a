"""The results for a sentence, once the sentence stands elsewhere in its passage."""

from dataclasses import replace

from dragoman_engine.results import Edit, Finding, Translation


def moved_finding(finding: Finding, distance: int) -> Finding:
    if not distance:
        return finding
    fixes = tuple(
        replace(fix, edits=tuple(Edit(edit.start + distance, edit.end + distance, edit.text) for edit in fix.edits))
        for fix in finding.fixes
    )
    return replace(finding, start=finding.start + distance, end=finding.end + distance, fixes=fixes)


def moved_translation(translation: Translation, distance: int) -> Translation:
    if not distance:
        return translation
    links = tuple(
        replace(link, source_start=link.source_start + distance, source_end=link.source_end + distance)
        for link in translation.links
    )
    return replace(translation, start=translation.start + distance, end=translation.end + distance, links=links)

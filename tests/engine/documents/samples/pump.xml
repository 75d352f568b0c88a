<?xml version="1.0"?>
<dmodule>
  <identAndStatusSection><techName>nevertranslated</techName></identAndStatusSection>
  <content><procedure><mainProcedure>
    <proceduralStep>
      <warning><warningAndCautionPara>Do not touch the casing.</warningAndCautionPara></warning>
      <para>Remove the seal <internalRef internalRefId="seal"/> with a <toolName>soft brush</toolName>.</para>
    </proceduralStep>
    <proceduralStep><para>Dry it as in <dmRef><techName>nevertranslated</techName></dmRef>.</para></proceduralStep>
  </mainProcedure></procedure></content>
</dmodule>

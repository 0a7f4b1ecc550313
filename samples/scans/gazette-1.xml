<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
  <Description>
    <MeasurementUnit>inch1200</MeasurementUnit>
    <sourceImageInformation><fileName>gazette-1.png</fileName></sourceImageInformation>
  </Description>
  <Layout>
    <Page ID="p1" PHYSICAL_IMG_NR="1" WIDTH="3600" HEIGHT="800">
      <PrintSpace>
        <TextBlock ID="b1">
          <TextLine>
            <String CONTENT="The" HPOS="160" VPOS="128" WIDTH="260" HEIGHT="144"/>
            <String CONTENT="fleet" HPOS="500" VPOS="128" WIDTH="312" HEIGHT="144"/>
            <String CONTENT="came" HPOS="896" VPOS="128" WIDTH="364" HEIGHT="144"/>
            <String CONTENT="home" HPOS="1340" VPOS="128" WIDTH="376" HEIGHT="144"/>
            <String CONTENT="at" HPOS="1800" VPOS="128" WIDTH="136" HEIGHT="144"/>
            <String CONTENT="dusk," HPOS="2016" VPOS="128" WIDTH="372" HEIGHT="144"/>
            <String CONTENT="and" HPOS="2472" VPOS="128" WIDTH="256" HEIGHT="144"/>
            <String CONTENT="all" HPOS="2808" VPOS="128" WIDTH="168" HEIGHT="144"/>
            <String CONTENT="along" HPOS="3060" VPOS="128" WIDTH="380" HEIGHT="144"/>
          </TextLine>
          <TextLine>
            <String CONTENT="the" HPOS="160" VPOS="328" WIDTH="224" HEIGHT="144"/>
            <String CONTENT="quay" HPOS="464" VPOS="328" WIDTH="332" HEIGHT="144"/>
            <String CONTENT="the" HPOS="880" VPOS="328" WIDTH="224" HEIGHT="144"/>
            <String CONTENT="crews" HPOS="1184" VPOS="328" WIDTH="404" HEIGHT="144"/>
            <String CONTENT="struck" HPOS="1672" VPOS="328" WIDTH="436" HEIGHT="144"/>
            <String CONTENT="up" HPOS="2192" VPOS="328" WIDTH="176" HEIGHT="144"/>
            <String CONTENT="their" HPOS="2448" VPOS="328" WIDTH="332" HEIGHT="144"/>
            <String CONTENT="old" HPOS="2864" VPOS="328" WIDTH="212" HEIGHT="144"/>
            <String CONTENT="pas-" HPOS="3160" VPOS="328" WIDTH="280" HEIGHT="144"/>
          </TextLine>
          <TextLine>
            <String CONTENT="sionate" HPOS="160" VPOS="528" WIDTH="496" HEIGHT="144"/>
            <String CONTENT="sonq" HPOS="708" VPOS="528" WIDTH="324" HEIGHT="144"/>
            <String CONTENT="of" HPOS="1084" VPOS="528" WIDTH="132" HEIGHT="144"/>
            <String CONTENT="the" HPOS="1268" VPOS="528" WIDTH="224" HEIGHT="144"/>
            <String CONTENT="northem" HPOS="1544" VPOS="528" WIDTH="608" HEIGHT="144"/>
            <String CONTENT="banks." HPOS="2204" VPOS="528" WIDTH="448" HEIGHT="144"/>
          </TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>

<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
  <Description>
    <MeasurementUnit>inch1200</MeasurementUnit>
  </Description>
  <Layout>
    <Page ID="p1" PHYSICAL_IMG_NR="1" WIDTH="3600" HEIGHT="600">
      <PrintSpace>
        <TextBlock ID="b1">
          <TextLine>
            <String CONTENT="A" HPOS="160" VPOS="128" WIDTH="100" HEIGHT="144"/>
            <String CONTENT="reader" HPOS="380" VPOS="128" WIDTH="456" HEIGHT="144"/>
            <String CONTENT="writes" HPOS="960" VPOS="128" WIDTH="428" HEIGHT="144"/>
            <String CONTENT="that" HPOS="1512" VPOS="128" WIDTH="280" HEIGHT="144"/>
            <String CONTENT="the" HPOS="1912" VPOS="128" WIDTH="224" HEIGHT="144"/>
            <String CONTENT="passionate" HPOS="2260" VPOS="128" WIDTH="732" HEIGHT="144"/>
            <String CONTENT="song" HPOS="3116" VPOS="128" WIDTH="324" HEIGHT="144"/>
          </TextLine>
          <TextLine>
            <String CONTENT="was" HPOS="160" VPOS="328" WIDTH="264" HEIGHT="144"/>
            <String CONTENT="first" HPOS="476" VPOS="328" WIDTH="284" HEIGHT="144"/>
            <String CONTENT="heard" HPOS="812" VPOS="328" WIDTH="400" HEIGHT="144"/>
            <String CONTENT="in" HPOS="1264" VPOS="328" WIDTH="132" HEIGHT="144"/>
            <String CONTENT="the" HPOS="1448" VPOS="328" WIDTH="224" HEIGHT="144"/>
            <String CONTENT="winter" HPOS="1724" VPOS="328" WIDTH="448" HEIGHT="144"/>
            <String CONTENT="of" HPOS="2224" VPOS="328" WIDTH="132" HEIGHT="144"/>
            <String CONTENT="the" HPOS="2408" VPOS="328" WIDTH="224" HEIGHT="144"/>
            <String CONTENT="gale." HPOS="2684" VPOS="328" WIDTH="332" HEIGHT="144"/>
          </TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>

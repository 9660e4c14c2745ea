<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid mainagencycode="X-Salt">sample-lighthouse-service</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Guide to the Saltmarsh Lighthouse Service records</titleproper>
        <sponsor>Coastal Memory Fund (fictional), 2019-2021</sponsor>
      </titlestmt>
    </filedesc>
  </eadheader>
  <archdesc level="collection">
    <did>
      <unittitle>Saltmarsh Lighthouse Service records (fictional sample)</unittitle>
      <unitid>MS 12</unitid>
      <unitdate type="inclusive" normal="1871/1968">1871-1968</unitdate>
      <unitdate type="bulk" normal="1890/1940">bulk 1890-1940</unitdate>
      <origination label="creator"><corpname source="local">Saltmarsh Lighthouse Service</corpname></origination>
      <physdesc><extent>4.5 linear feet</extent><extent>5 boxes and 1 map case</extent></physdesc>
      <langmaterial><language langcode="eng">English</language><language langcode="fre">French</language></langmaterial>
      <repository><corpname>Saltmarsh Archives (fictional)</corpname></repository>
      <abstract>Keepers' logs, letters, plans and photographs from the three lights of an invented estuary. Everything in this sample is fictional.</abstract>
      <physloc audience="internal">Strongroom B, range 4</physloc>
    </did>
    <bioghist>
      <p>The harbor commissioners formed the service after the winter of 1870, when four ships were lost on the bar. It kept the lights at Gull Point, the Narrows and Widow's Ledge until the last was automated.</p>
      <chronlist>
        <chronitem><date>1871</date><event>Gull Point is first lit.</event></chronitem>
        <chronitem><date>1904</date><event>A fog signal is installed at the Narrows.</event></chronitem>
        <chronitem><date>1968</date><event>The last keeper leaves Widow's Ledge.</event></chronitem>
      </chronlist>
    </bioghist>
    <scopecontent>
      <p>The logs record weather, passing vessels and the use of oil, day by day. The letters concern supplies and repairs, and the wreck of the schooner <emph render="italic">Marée Haute</emph>.</p>
    </scopecontent>
    <arrangement><p>Four series, in the order in which the service kept them.</p></arrangement>
    <accessrestrict type="open"><p>Open for research.</p></accessrestrict>
    <userestrict><p>These records are in the <extref xlink:href="http://creativecommons.org/publicdomain/mark/1.0/">public domain</extref>.</p></userestrict>
    <acqinfo><p>Transferred by the harbor commissioners in 1972.</p></acqinfo>
    <appraisal audience="internal"><p>Duplicate oil receipts were discarded. The insurance valuation is in the accession file.</p></appraisal>
    <controlaccess>
      <subject source="local">Lighthouses--Maintenance and repair</subject>
      <subject source="local">Shipwrecks</subject>
      <geogname source="local">Saltmarsh Estuary (Imaginary place)</geogname>
      <genreform source="local">Logbooks</genreform>
      <occupation source="local">Lighthouse keepers</occupation>
    </controlaccess>
    <dsc>
      <c id="logs" level="series">
        <did><unittitle>Keepers' logs</unittitle><unitid>1</unitid><unitdate normal="1871/1968">1871-1968</unitdate></did>
        <scopecontent><p>Bound volumes, one run for each light.</p></scopecontent>
        <controlaccess><genreform source="dcmitype" type="record_type">Text</genreform></controlaccess>
        <c id="gull-point" level="subseries">
          <did><unittitle>Gull Point</unittitle><unitdate normal="1871/1931">1871-1931</unitdate></did>
          <c level="file"><did><unittitle>First log</unittitle><unitdate normal="1871/1879">1871-1879</unitdate><container type="box">1</container><container type="folder">1</container></did></c>
          <c level="file"><did><unitdate normal="1880/1899">1880-1899</unitdate><container type="box">1</container><container type="folder">2</container></did></c>
          <c level="file">
            <did><unittitle>Storm log</unittitle><unitdate normal="1900/1931">1900-1931</unitdate><container type="box">1</container><container type="folder">3</container></did>
            <accessrestrict type="restricted"><p>Water damaged: use the reading room's copy.</p></accessrestrict>
            <processinfo audience="internal"><p>Mold was treated in 2020. Inspect yearly.</p></processinfo>
          </c>
        </c>
        <c id="narrows" level="subseries">
          <did><unittitle>The Narrows</unittitle><unitdate normal="1904/1968">1904-1968</unitdate></did>
          <c level="file"><did><unittitle>Fog signal register</unittitle><unitdate normal="1904/1968">1904-1968</unitdate><container type="box">2</container><container type="folder">1</container></did></c>
        </c>
      </c>
      <c id="letters" level="series">
        <did><unittitle>Correspondence</unittitle><unitid>2</unitid><unitdate normal="1885/1950">1885-1950</unitdate></did>
        <c level="file"><did><unittitle>Oil, wicks &amp; glass</unittitle><unitdate normal="1885/1912">1885-1912</unitdate><container type="box">3</container><container type="folder">1</container></did></c>
        <c level="file">
          <did><unittitle>Pension claims</unittitle><unitdate normal="1938/1950">1938-1950</unitdate><container type="box">3</container><container type="folder">2</container></did>
          <accessrestrict type="closed"><p>Closed until <date type="end" normal="2050-12-31">the end of 2050</date>, as the claims name keepers' children.</p></accessrestrict>
        </c>
        <c level="file">
          <did><unittitle>Wreck of the <emph render="italic">Marée Haute</emph></unittitle><unitdate normal="1911">1911</unitdate><container type="box">3</container><container type="folder">3</container></did>
          <c level="item"><did><unittitle>Letter of thanks from the crew</unittitle><unitdate normal="1911-03-09">March 9, 1911</unitdate><langmaterial><language langcode="fre">French</language></langmaterial></did></c>
        </c>
      </c>
      <c id="pictures" level="series">
        <did><unittitle>Plans and photographs</unittitle><unitid>3</unitid><unitdate normal="1870/1939">circa 1870-1939</unitdate></did>
        <c level="item">
          <did><unittitle>Elevation of the tower at Gull Point</unittitle><unitdate normal="1870">1870</unitdate><physdesc><extent>1 drawing</extent><dimensions>61 x 94 cm</dimensions></physdesc><container type="map case">1</container></did>
          <controlaccess><genreform source="dcmitype" type="record_type">StillImage</genreform><genreform source="local">Architectural drawings</genreform></controlaccess>
          <dao xlink:href="tower.svg" xlink:role="image/svg+xml" xlink:title="The drawing, digitized"/>
          <dao xlink:href="tower-small.png" xlink:role="image-thumbnail"/>
        </c>
        <c level="item">
          <did><unittitle>Relief day at Widow's Ledge</unittitle><unitdate normal="1930/1939">1930s</unitdate><container type="box">4</container><container type="folder">1</container></did>
          <controlaccess><genreform source="dcmitype" type="record_type">StillImage</genreform><genreform source="local">Postcards</genreform></controlaccess>
          <dao xlink:href="relief-day.svg" xlink:role="image/svg+xml" xlink:title="The postcard, digitized"/>
          <dao xlink:href="relief-day-small.png" xlink:role="image-thumbnail"/>
        </c>
      </c>
      <c id="personnel" level="series" audience="internal">
        <did><unittitle>Personnel files</unittitle><unitid>4</unitid><unitdate normal="1940/1968">1940-1968</unitdate></did>
        <accessrestrict type="closed"><p>Closed until 2043.</p></accessrestrict>
        <c level="file"><did><unittitle>Medical reports</unittitle><container type="box">5</container><container type="folder">1</container></did></c>
      </c>
    </dsc>
  </archdesc>
</ead>

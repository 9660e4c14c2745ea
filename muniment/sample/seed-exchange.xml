<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid mainagencycode="X-Salt">sample-seed-exchange</eadid>
    <filedesc><titlestmt><titleproper>Guide to the Estuary Seed Exchange records</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unittitle>Estuary Seed Exchange records (fictional sample)</unittitle>
      <unitid>MS 31</unitid>
      <unitdate type="inclusive" normal="1946/1989">1946-1989</unitdate>
      <origination label="creator"><corpname source="local">Estuary Seed Exchange</corpname></origination>
      <physdesc><extent>2 boxes</extent></physdesc>
      <langmaterial><language langcode="eng">English</language></langmaterial>
      <repository><corpname>Saltmarsh Archives (fictional)</corpname></repository>
      <abstract>Minutes and yearly lists of a club of gardeners who bred vegetables for salty ground. Everything in this sample is fictional.</abstract>
    </did>
    <accessrestrict type="open"><p>Open for research. Stored off site: allow two working days.</p></accessrestrict>
    <acqinfo audience="internal"><p>Given by the club's last secretary, who asked not to be named.</p></acqinfo>
    <controlaccess><subject source="local">Vegetable gardening--Societies, etc.</subject></controlaccess>
    <dsc>
      <c01 level="file"><did><unittitle>Minutes</unittitle><unitdate normal="1946/1989">1946-1989</unitdate><container type="box">1</container></did></c01>
      <c01 level="file">
        <did><unittitle>Seed lists</unittitle><unitdate normal="1950/1988">1950-1988</unitdate><container type="box">2</container></did>
        <c02 level="item">
          <did><unittitle>First seed list</unittitle><unitdate normal="1950">1950</unitdate></did>
          <controlaccess><genreform source="dcmitype" type="record_type">Text</genreform><genreform source="local">Seed catalogs</genreform></controlaccess>
          <dao xlink:href="seed-list.svg" xlink:role="image/svg+xml" xlink:title="Its cover, digitized"/>
          <dao xlink:href="seed-list-small.png" xlink:role="image-thumbnail"/>
        </c02>
        <c02 level="item">
          <did><unittitle>Last seed list</unittitle><unitdate normal="1988">1988</unitdate></did>
          <controlaccess><genreform source="dcmitype" type="record_type">Text</genreform><genreform source="local">Seed catalogs</genreform></controlaccess>
          <dao xlink:href="last-seed-list.svg" xlink:role="image/svg+xml" xlink:title="Its cover, digitized"/>
          <dao xlink:href="last-seed-list-small.png" xlink:role="image-thumbnail"/>
        </c02>
      </c01>
    </dsc>
  </archdesc>
</ead>

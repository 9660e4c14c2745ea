"""A fictional finding aid with a value for every row of the mapping tables."""

NOTES = {
    "scopecontent": "Logs and letters.",
    "bioghist": "Quill kept the light.",
    "odd": "Smells of oil.",
    "arrangement": "By year.",
    "altformavail": "On microfilm.",
    "accessrestrict": "Open for research.",
    "userestrict": "Ask before quoting.",
    "relatedmaterial": "See the Tern papers.",
    "accruals": "None expected.",
    "acqinfo": "Gift of the family.",
    "appraisal": "Duplicates discarded.",
    "bibliography": "Lights of the North.",
    "custodhist": "Kept in an attic.",
    "originalsloc": "Originals at the county.",
    "fileplan": "Keeper's own plan.",
    "otherfindaid": "A card index.",
    "phystech": "Needs a reel player.",
    "prefercite": "Quill papers, Harbor Library.",
    "processinfo": "Processed in 1999.",
    "separatedmaterial": "Lamp moved to the museum.",
}

EAD = f"""<ead><eadheader><eadid mainagencycode="US-XxH">quill</eadid></eadheader>
<archdesc level="collection">
  <did>
    <repository><corpname>Harbor Library</corpname><subarea>Manuscripts</subarea></repository>
    <unitid>MS 12</unitid>
    <unittitle>Ada Quill papers</unittitle>
    <unitdate normal="1901/1950" type="inclusive">circa 1901-1950</unitdate>
    <origination>
      <persname source="naf" authfilenumber="https://example.org/n1">Quill, Ada</persname>
      <persname role="pht">Tern, Bo</persname>
      <corpname>Light Service</corpname>
      <famname>Quill family</famname>
    </origination>
    <physdesc><extent>3 boxes</extent><dimensions>30 cm</dimensions></physdesc>
    <langmaterial><language langcode="fre">French</language></langmaterial>
    <abstract>A keeper's life.</abstract>
  </did>
  {"".join(f"<{tag}><head>Label</head><p>{text}</p></{tag}>" for tag, text in NOTES.items())}
  <controlaccess>
    <subject source="lcsh" authfilenumber="https://example.org/s1">Lighthouses</subject>
    <persname source="lcsh">Skerry, Ann</persname>
    <corpname source="lcsh">Pilots Guild</corpname>
    <famname source="lcsh">Skerry family</famname>
    <geogname source="lcsh">Gull Island</geogname>
    <genreform source="lcsh">Logbooks</genreform>
    <function source="aat">Signalling</function>
    <occupation source="lcsh">Lighthouse keepers</occupation>
  </controlaccess>
  <dsc>
    <c level="series"><did><unitid>2</unitid><unittitle>Logs</unittitle></did>
      <c level="file">
        <did>
          <unittitle>Storm log</unittitle>
          <container type="box">3</container><container type="folder">12</container>
          <dao href="https://example.org/log.pdf" title="Scan"/>
        </did>
        <scopecontent><p>One bad winter.</p></scopecontent>
        <userestrict><p>See http://rightsstatements.org/vocab/NoC-US/1.0/</p></userestrict>
      </c>
    </c>
  </dsc>
</archdesc></ead>"""

"""A fictional collection with digitized items."""

from crosswalks.description import Repository
from tests.support.records import read

REPOSITORY = Repository("Harbor Library", "Harbor", "Manuscripts", agency_code="US-XxH")

EAD = """<ead><eadheader><eadid>venn</eadid></eadheader><archdesc level="collection">
<did><unittitle>Orla Venn papers.</unittitle><unitid>MS 7</unitid><unitdate>1900-1950</unitdate>
  <physdesc><extent>2 boxes</extent></physdesc></did>
<accessrestrict><p>Open for research.</p></accessrestrict>
<dsc><c level="series"><did><unittitle>Writings</unittitle></did>
  <c level="subseries"><did><unittitle>Diaries</unittitle></did>
    <c level="item"><did><unittitle>Volume 1</unittitle>
      <unitid>https://old.example.org/7</unitid>
      <unitdate>March 1921</unitdate><unitdate>circa 1923</unitdate>
      <langmaterial><language langcode="ger">German</language></langmaterial>
      <dao href="https://files.example.org/1.pdf"/><dao href="https://files.example.org/2.pdf"/>
      <dao href="https://files.example.org/t.jpg" role="image-thumbnail"/>
      <dao href="https://files.example.org/iiif/1/manifest.json"/></did>
      <scopecontent><p>Kept at sea.</p></scopecontent>
      <controlaccess><genreform>Diaries</genreform><subject>Tides</subject>
        <geogname>Skerry Sound</geogname></controlaccess></c>
    <c level="item"><did><unittitle>Volume 2</unittitle><unitdate>undated</unitdate>
      <dao href="https://viewer.example.org/2"/></did></c>
  </c></c></dsc></archdesc></ead>"""

COLLECTION, SERIES, SUBSERIES, VOLUME_1, VOLUME_2 = range(5)


def venn(**of_the_collection):
    description = read(EAD)
    description.repository = REPOSITORY
    for name, value in of_the_collection.items():
        setattr(description.root, name, value)
    return description


def unit(description, place):
    return list(description.root.walk())[place]

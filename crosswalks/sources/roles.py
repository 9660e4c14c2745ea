"""The words for a name's role in AtoM, Kalliope and other catalogs, as MARC relator codes."""

from crosswalks.sources.terms import key, keys

_WORDS = {
    "arc": "architect, Architekt, architecte",
    "art": "artist, Künstler, artiste, kunstenaar, Zeichner, dessinateur",
    "aut": """author, writer, sender, Verfasser, Verfasserin, Autor, Autorin, Absender, auteur,
        expéditeur, afzender, autore""",
    "cmp": "composer, Komponist, compositeur, componist",
    "col": "collector, accumulator, Sammler, collectionneur, verzamelaar",
    "cre": """creator, Urheber, Bestandsbildner, Provenienz, producteur, créateur, archiefvormer,
        productor, soggetto produttore""",
    "crp": "correspondent, Korrespondenzpartner, correspondant",
    "ctb": "contributor, Beiträger, Beteiligt, Mitwirkender, contributeur, collaborateur",
    "ctg": "cartographer, Kartograf, Kartograph, cartographe",
    "dnr": "donor, Schenker, Stifter, donateur, donante, donatore",
    "dpt": "depositor, Depositar, déposant, service versant, abgebende Stelle",
    "edt": "editor, Herausgeber, éditeur scientifique",
    "egr": "engraver, Stecher, graveur",
    "fmo": "former owner, Vorbesitzer, ancien possesseur",
    "ill": "illustrator, illustrateur",
    "ive": "interviewee",
    "ivr": "interviewer",
    "own": "owner, custodian, Besitzer, propriétaire",
    "pbl": "publisher, Verleger, Verlag, uitgever",
    "pht": "photographer, Fotograf, Photograph, photographe, fotograaf, fotógrafo",
    "prt": "printer, Drucker, imprimeur, drukker",
    "rcp": "addressee, recipient, Adressat, Adressatin, Empfänger, destinataire, geadresseerde",
    "scr": "scribe, Schreiber, copiste",
    "trl": "translator, Übersetzer, traducteur, vertaler",
}
_CODES = {word: code for code, words in _WORDS.items() for word in keys(words)}
_SUBJECT = keys(
    """subject, mentioned, Behandelt, Erwähnt, Erwähnte Person, Dokumentiert, Genannt, sujet,
    onderwerp, materia"""
)


def relator_code(role: str) -> str:
    """The code for a role in words: "aut" for "Verfasser". It is "" for any other role."""
    return _CODES.get(key(role), "")


def is_subject(role: str) -> bool:
    """Whether the role says that the material is about the name."""
    return key(role) in _SUBJECT

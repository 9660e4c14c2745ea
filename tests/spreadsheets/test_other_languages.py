import pytest

from crosswalks.spreadsheets import read


def units(sheet):
    return read(sheet.encode()).outline.units


@pytest.mark.parametrize(
    ("headings", "level", "public", "draft"),
    [
        ("Cote;Intitulé;Dates extrêmes;N° de boîte;Niveau;Statut", "Pièce", "Publié", "Brouillon"),
        ("Signatur;Titel;Laufzeit;Karton-Nr.;Stufe;Freigabe", "Einzelstück", "ja", "nein"),
        ("Inv.nr.;Beschrijving;Datering;Doos;Niveau;Status", "Stuk", "Gepubliceerd", "Concept"),
        ("Signatura;TITULO;Fechas;Caja;Nivel;Estado", "Documento", "Publicado", "Borrador"),
        ("Segnatura;Titolo;Data;Busta;Livello;Pubblicato", "Unità documentaria", "Sì", "No"),
    ],
)
def test_a_sheet_is_read_in_its_own_language(headings, level, public, draft):
    rows = (f"A 1;Plan;3/4/1950;7;{level};{status}" for status in (public, draft, "xyz", ""))
    found = units("\n".join((headings, *rows)))
    assert [unit.internal for unit in found] == [False, True, True, True]
    first = found[0]
    assert (first.title, first.level, first.identifiers[0].value) == ("Plan", "item", "A 1")
    assert (first.dates[0].normal, first.containers[0][:2]) == ("1950-04-03", ("box", "7"))


@pytest.mark.parametrize(
    "heading",
    [
        "État",
        "Statut de publication",
        "Diffusion",
        "Communicabilité",
        "Publier",
        "En ligne",
        "Confidentiel",
        "Ne pas publier",
        "Bearbeitungsstatus",
        "Veröffentlichen",
        "Veröffentlichungsstatus",
        "Sichtbarkeit",
        "Gesperrt",
        "Sperrfrist",
        "Schutzfrist bis",
        "Intern",
        "Öffentlich",
        "Openbaarheid",
        "Openbaar",
        "Publicatiestatus",
        "Niet openbaar",
        "Vertrouwelijk",
        "Estado de publicación",
        "Publicar",
        "Acceso",
        "Privado",
        "Stato",
        "Stato di pubblicazione",
        "Visibilità",
        "Riservato",
        "Statut interne",
        "Internal status",
        "Consultabilità",
    ],
)
def test_a_status_that_is_not_understood_holds_its_row_back(heading):
    for title in ("Title", "Titel"):
        assert units(f"{title};{heading}\nPlan;2040?")[0].internal


@pytest.mark.parametrize(
    "heading",
    [
        "État de conservation",
        "Stato di conservazione",
        "Estado físico",
        "Erhaltungszustand",
        "Veröffentlichungsdatum",
        "Fecha de publicación",
        "Interne Nummer",
        "Numéro interne",
    ],
)
def test_other_columns_hold_nothing_back(heading):
    assert not units(f"Titre;{heading}\nPlan;1950")[0].internal


@pytest.mark.parametrize("heading", ["Notes internes", "Bemerkung (intern)", "Nota interna"])
def test_an_internal_note_is_internal(heading):
    [unit] = units(f"Titel;{heading}\nPlan;Litige")
    assert (unit.internal, [note.internal for note in unit.notes]) == (False, [True])


@pytest.mark.parametrize("said", ["Open from 2040", "Communicable en 2040", "Openbaar vanaf 2040"])
def test_what_opens_later_is_not_open(said):
    [unit] = units(f"Title;Access status\nPlan;{said}")
    assert (unit.internal, unit.notes[0].status) == (True, "")

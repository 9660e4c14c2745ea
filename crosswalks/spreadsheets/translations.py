"""Headings and values of plain sheets in French, German, Dutch, Spanish and Italian.

Each is given in that order of languages, and is compared without its accents.
"""

import re

TITLES = (
    "titre, intitulé, analyse, titel, aktentitel, beschrijving, omschrijving, beschreibung, "
    "título, descripción, titolo, descrizione, denominazione, intitolazione"
)
"""A sheet with one of these is read with the headings below, as well as the English ones."""

HEADINGS = {
    "title": "titre, intitulé, intitulé analyse, titel, aktentitel, título, titolo, "
    "denominazione, intitolazione",
    "description": "analyse, contenu, beschreibung, inhalt, beschrijving, omschrijving, inhoud, "
    "descripción, contenido, descrizione, contenuto",
    "identifier": "cote, référence, identifiant, signatur, bestellsignatur, archivsignatur, "
    "inventarisnummer, inv nr, signatura, código de referencia, segnatura",
    "level": "niveau, niveau de description, ebene, stufe, verzeichnungsstufe, "
    "beschrijvingsniveau, nivel, nivel de descripción, livello, livello di descrizione",
    "series": "série, reeks",
    "subseries": "sous-série, unterserie, deelreeks, subserie, sottoserie",
    "date": "dates extrêmes, année, datum, laufzeit, datierung, zeitraum, entstehungszeitraum, "
    "jahr, datering, periode, jaar, fecha, fechas extremas, año, data, datazione, "
    "estremi cronologici, anno",
    "begin": "date de début, laufzeit von, beginjaar, begindatum, fecha inicial, data iniziale",
    "end": "date de fin, laufzeit bis, eindjaar, einddatum, fecha final, data finale",
    "box": "boîte, karton, schachtel, kasten, doos, caja, busta, scatola, faldone",
    "folder": "dossier, chemise, mappe, omslag, carpeta, fascicolo, cartella",
    "extent": "importance matérielle, description physique, umfang, omvang, volumen, "
    "volumen y soporte, extensión, consistenza",
    "language": "langue, sprache, taal, idioma, lengua, lingua",
    "creator": "producteur, auteur, provenienz, bestandsbildner, verfasser, archiefvormer, "
    "productor, autor, soggetto produttore, autore",
    "person": "personne, personen, persoon, persona, persone",
    "topic": "sujet, mots-clés, mots matières, schlagwort, schlagwörter, schlagworte, trefwoord, "
    "trefwoorden, onderwerp, materia, soggetto, soggetti",
    "geographic": "lieu, lieux, ort, orte, plaats, lugar, luogo, luoghi",
    "url": "lien, digitalisat, enlace, collegamento",
    "scopecontent": "présentation du contenu, portée et contenu, enthält, darin, enthältvermerk, "
    "bereik en inhoud, alcance y contenido, ambito e contenuto",
    "odd": "remarque, observation, bemerkung, bemerkungen, anmerkung, anmerkungen, opmerking, "
    "opmerkingen, nota, observaciones, osservazioni",
    "staff note": "note interne, notes internes, remarque interne, interne bemerkung, "
    "interne bemerkungen, interne notiz, interne opmerking, interne opmerkingen, nota interna, "
    "notas internas",
    "accessrestrict": "conditions d'accès, modalités d'accès, zugangsbestimmungen, "
    "voorwaarden voor raadpleging, condiciones de acceso, condizioni di accesso",
    "userestrict": "conditions d'utilisation, conditions de reproduction, rechte, auteursrecht, "
    "condiciones de reproducción, condizioni di riproduzione",
    "physloc": "localisation, lagerort, standort, vindplaats, ubicación, collocazione",
}

ACCESS_HEADINGS = (
    "communicabilité, accès, accessibilité, zugang, zugänglichkeit, openbaarheid, toegang, acceso, "
    "accesibilidad, accesso, consultabilità"
)
"""These, and the patterns below, hold in a sheet of any language."""

HOLDING_BACK = re.compile(
    r"\b(?:interne?|intern[oa]|confidenti?el\w*|prive|masquer?|cacher?|brouillon|ne pas"
    r"|non (?:publi|pubbli|diffus|communic|consult)\w+|delai de communicabilite|restreint"
    r"|\w*sperr\w*|schutzfrist\w*|vertraulich|privat[oa]?|verborgen|verbergen|ausblenden|entwurf"
    r"|nicht|niet|vertrouwelijk|geheim|confidencial|privad[oa]|ocult\w+|borrador|reservad[oa]"
    r"|restringid[oa]|riservat\w+|nascost[oa]|nascondi|bozza)\b"
)
NAMES_A_VALUE = re.compile(r"\A(?:intern|priv)\w* (?!gebruik|gebrauch)\w")  # "Interne Nummer"
STATUS = re.compile(
    r"\b(?:\w+statu[st]|statut|etat|estado|estatus|stato|situacion|publi(?:e|ee|er|able|que)"
    r"|diffus\w+|en ligne|communicable|valide|\w*offentlich\w*|freigabe|freigegeben|sichtbar\w*"
    r"|publizier\w+|gepubliceerd|publiceren|publiek|openbaar|zichtbaar\w*|tonen|publica[rd]\w*"
    r"|publicable|publico|difusion|en linea|pubblic(?:o|a|at[oa]|are|abile)|consultabile)\b"
    r"|\A(?:publikation|publicatie|publicacion|pubblicazione)\Z"
)
OF_MATERIAL = re.compile(
    r"\b(?:conserva\w+|materiel|physique|fisico|civile?|juridi\w+|erhaltung\w*|recht\w*"
    r"|digitalis\w+|numeris\w+|datum|fecha|data|annee|jahr|lieu|lugar|luogo)\b"
    r"|offentlichungs(?:datum|jahr|ort)"
)

YES = "oui ja waar sí si sì vero"
NO = "non nein nee onwaar"
ACCESS = {
    "open": "librement communicable, offen, zugänglich, abierto, público, libero, consultabile",
    "restricted": "eingeschränkt, beperkt, restringido, limitato, riservato",
    "closed": "fermé, geschlossen, gesloten, cerrado, chiuso, non consultabile",
}
LEVELS = {
    "fonds": "bestand, archief, fondo",
    "subfonds": "sous-fonds, teilbestand, deelarchief, subfondo, sección",
    "series": "série, reeks",
    "subseries": "sous-série, unterserie, deelreeks, subserie, sottoserie",
    "file": "dossier, akte, bestanddeel, expediente, unidad documental compuesta, fascicolo, "
    "unità archivistica",
    "item": "pièce, einzelstück, dokument, stuk, documento, unidad documental simple, "
    "unità documentaria",
}

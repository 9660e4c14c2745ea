"""The type of material that genre terms, extents or media types make sure."""

import functools
import re
from collections.abc import Iterable
from typing import NamedTuple

from crosswalks.sources.terms import key, keys

MAP, SCORE, MUSIC = "map", "score", "music"
SOME_MUSIC = "music and speech"


class Material(NamedTuple):
    type: str = ""
    """One of `vocabulary.TYPES`, or "" if it is not known."""
    form: str = ""
    """MAP, SCORE, MUSIC or SOME_MUSIC, which MARC and MODS tell from others of their type."""
    is_manuscript: bool = False


UNKNOWN = Material()

# A term that may stand for several types, such as "Interviews" or "Scrapbooks", is in no list.
_TERMS = {
    Material("Text"): """text, textual record, textual material, report, annual report,
        financial record, legal document, contract, telegram, newsletter, newspaper, periodical,
        pamphlet, book, article, essay, clipping, newspaper clipping, transcript, thesis, theses,
        petition, questionnaire, document textuel""",
    Material(
        "Text", is_manuscript=True
    ): """correspondence, letter, diary, diaries, manuscript, typescript,
        minute, memorandum, memoranda, account book, ledger, logbook, deed, will, Schriftgut, Akte,
        Akten, Sachakte, Urkunde, Urkunden, Amtsbuch, Amtsbücher, Brief, Briefe, brieven,
        correspondance, lettre, registre, manuscrit, correspondencia""",
    Material("StillImage"): """still image, graphic material, photograph, photographic print,
        gelatin silver print, albumen print, color photograph, black-and-white photograph,
        aerial photograph, negative, glass negative, black-and-white negative, slide, color slide,
        lantern slide, daguerreotype, ambrotype, tintype, cyanotype, stereograph, carte-de-visite,
        cartes-de-visite, cabinet photograph, photograph album, picture postcard, poster, drawing,
        architectural drawing, technical drawing, sketch, sketches, painting, watercolor, etching,
        engraving, lithograph, woodcut, color woodcut, Bild, Bilder, Foto, Fotografie, Fotografien,
        Plakat, Plakate, photographie, affiche, dessin, estampe, document iconographique,
        fotografía, tekening, tekeningen""",
    Material("StillImage", MAP): """map, atlas, atlases, nautical chart, topographic map,
        manuscript map, cartographic material, Karten und Pläne, Landkarte, document cartographique,
        mapa""",
    Material("Text", SCORE): "score, musical score, sheet music, notated music, Partitur",
    Material("Sound"): """sound, sound recording, audio recording, audiocassette, audiotape,
        phonograph record, sound disc, sound cassette, sound tape reel, audio cassette,
        musical sound recording, Tonaufnahme, Tonträger, enregistrement sonore, document sonore""",
    Material("MovingImage"): """moving image, motion picture, video recording, videorecording,
        videocassette, videotape, videodisc, video cassette, film reel, home movie,
        documentary film, Filme""",
    Material("PhysicalObject"): "physical object, artifact, artefact, realia, medal, coin",
    Material("Dataset"): "dataset, database",
    Material("Software"): "software, computer program",
    Material("InteractiveResource"): "web site, interactive resource",
}
_BY_TERM = {term: material for material, terms in _TERMS.items() for term in keys(terms)}
# An image or a PDF may be a scan of anything, so it says nothing of the material.
_BY_MEDIA_TYPE = {"audio": Material("Sound"), "video": Material("MovingImage")}
_QUALIFIER = re.compile(r"\([^)]*\)")

# In an extent these may tell how a map or a piece of music was made, or what holds something else.
_UNSURE_IN_AN_EXTENT = keys("manuscript, manuscrit, sketch, sketches, book, text, sound, database")
_DETAILS = re.compile(r"[;:].*|\([^)]*\)|\b(?:black[ -]and[ -]white|b&w|colou?r)\b", re.I)
_AND = re.compile(r",(?!\d)|[&+]|\b(?:and|with)\b")
_COUNT = re.compile(r"\A(?:ca\. )?(?:\d[\d,]*|one|two|three|four|five|six|seven|eight|nine|ten) ")
_SCORE = re.compile(r"[a-z.' -]*\bscores?")
_WITH_A_SCORE = keys("part, parts, sketch, sketches")


def of_genres(terms: Iterable[str]) -> Material:
    """The type that every one of the terms stands for."""
    return _agreed({_of_genre(term) for term in terms})


@functools.lru_cache(maxsize=1024)
def _of_extent(extent: str) -> Material:
    """An extent may count several things: "3 photographic prints, 1 negative : color"."""
    pieces = _AND.split(_DETAILS.sub("", extent).lower())
    terms = [_COUNT.sub("", piece.strip(" .")) for piece in pieces]
    if any(map(_SCORE.fullmatch, terms)):
        terms = [term for term in terms if key(term) not in _WITH_A_SCORE]
    return _agreed({_of_counted(term) for term in terms})


def of_extents(extents: Iterable[str]) -> Material:
    """The type of everything that the extents count."""
    return _agreed(set(map(_of_extent, extents)))


def _of_counted(term: str) -> Material:
    if _SCORE.fullmatch(term):
        return Material("Text", SCORE)
    return UNKNOWN if {key(term), key(term)[:-1]} & _UNSURE_IN_AN_EXTENT else _of_genre(term)


def of_media_types(media_types: Iterable[str]) -> Material:
    """The type that every one of the files must be of."""
    return _agreed({_BY_MEDIA_TYPE.get(each.partition("/")[0], UNKNOWN) for each in media_types})


@functools.lru_cache(maxsize=1024)
def _of_genre(term: str) -> Material:
    words = map(key, re.split("[,;/]", _QUALIFIER.sub("", term)))
    return _agreed(
        {_BY_TERM.get(word) or _BY_TERM.get(word.removesuffix("s"), UNKNOWN) for word in words}
    )


def _agreed(found: set[Material]) -> Material:
    types = {material.type for material in found}
    if len(types) != 1:
        return UNKNOWN
    return found.pop() if len(found) == 1 else Material(types.pop())

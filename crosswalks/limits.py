"""The most that an import accepts, and that a record inherits. Real files stay within these."""

MEBIBYTE = 1024 * 1024

MAX_FILE_BYTES = 200 * MEBIBYTE
"""One finding aid or spreadsheet, also when it comes out of a zip."""

MAX_ZIP_BYTES = 4096 * MEBIBYTE
"""All the members of one zip, unpacked."""

MAX_ZIP_MEMBERS = 50_000

MAX_NESTING = 120
"""Elements inside elements. Real finding aids reach about 20."""

MAX_MARKUP_NESTING = 40
"""Tags inside tags within one note or title. Deeper ones are left out, and their words kept."""

MAX_ATTRIBUTES = 200
"""The attributes of one element."""

MAX_ENTITY_CHARACTERS = 1_000_000
"""The text that all the entity references of one XML file stand for."""

MAX_ROWS = 200_000
"""The rows of one spreadsheet."""

MAX_COLUMNS = 2_000
"""The last column of a spreadsheet that may hold anything. ArchivesSpace's template has 194."""

MAX_INHERITED_TITLE = 500
"""The characters of a title or identifier that the records below it repeat."""

MAX_INHERITED_TEXT = 64_000
"""The characters of any other field that the records below it repeat."""

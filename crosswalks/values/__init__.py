"""Reading and wording single values: dates, headings, languages and reference codes."""

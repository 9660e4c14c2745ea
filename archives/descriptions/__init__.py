"""Between the catalog's rows and the description values of `crosswalks`."""

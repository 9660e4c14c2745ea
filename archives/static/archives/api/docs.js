const reference = document.getElementById("reference");
// With no validatorUrl of its own, Swagger UI sends the schema's address to swagger.io.
SwaggerUIBundle({ domNode: reference, url: reference.dataset.schema, validatorUrl: null });

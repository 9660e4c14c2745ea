"""The admin's name and first page, unless the project that embeds us has chosen its own."""

from django.contrib import admin

if admin.site.site_header == admin.AdminSite.site_header:
    admin.site.site_header = admin.site.site_title = "Muniment"
    admin.site.index_title = "Workbench"
admin.site.index_template = admin.site.index_template or "admin/archives/home.html"

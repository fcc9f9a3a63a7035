from django.contrib import admin
from django.urls import include, path

from sphere import health, reference
from sphere.api.urls import api

urlpatterns = [
    path("", include("sphere.catalog.urls")),
    path("", include("sphere.accounts.urls")),
    path("", include("editor.urls")),
    path("rules/", reference.rules, name="rules"),
    path("schema/pricing2yaml-3.1.json", reference.schema, name="schema"),
    path("healthz", health.healthz, name="healthz"),
    path("api/v1/", api.urls),
    path("admin/", admin.site.urls),
]

handler400 = "sphere.errors.bad_request"
handler403 = "sphere.errors.forbidden"
handler404 = "sphere.errors.not_found"
handler500 = "sphere.errors.server_error"

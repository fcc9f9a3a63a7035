"""The link that creates the first administrator. It is signed, so any web process can check it."""

import secrets
from datetime import timedelta

from django.contrib.auth.models import User
from django.core.signing import BadSignature, TimestampSigner
from django.urls import reverse

_SALT = "sphere.first-administrator"
_LIFETIME = timedelta(days=1)


def link() -> str | None:
    """The path, while there is no administrator."""
    if User.objects.filter(is_superuser=True).exists():
        return None
    return reverse("setup", args=[TimestampSigner(salt=_SALT, sep=".").sign(secrets.token_hex(8))])


def is_open(token: str) -> bool:
    try:
        TimestampSigner(salt=_SALT, sep=".").unsign(token, _LIFETIME)
    except BadSignature:
        return False
    return not User.objects.filter(is_superuser=True).exists()

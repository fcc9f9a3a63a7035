import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

_PREFIX = "sphere_"


class ApiToken(models.Model):
    """Acts as its user. Only a hash is kept; a token is random enough that a fast hash is safe."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    hint = models.CharField("begins with", max_length=12, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    used_at = models.DateTimeField("last used", null=True, editable=False)

    class Meta:
        verbose_name = "API token"
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, user: User, name: str) -> str:
        secret = _PREFIX + secrets.token_urlsafe(32)
        cls.objects.create(user=user, name=name, digest=_digest(secret), hint=secret[: len(_PREFIX) + 4])
        return secret

    @classmethod
    def owner(cls, secret: str) -> User | None:
        token = (
            cls.objects.select_related("user").filter(digest=_digest(secret), user__is_active=True).first()
        )
        if token is None:
            return None
        now = timezone.now()
        # Not on every use, or each read would be a write.
        if token.used_at is None or now - token.used_at > timedelta(minutes=10):
            cls.objects.filter(pk=token.pk).update(used_at=now)
        return token.user


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()

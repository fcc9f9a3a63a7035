from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "sphere.accounts"
    verbose_name = "API access"

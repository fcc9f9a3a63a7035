from django.contrib.auth.views import LogoutView
from django.urls import path

from sphere.accounts import views

urlpatterns = [
    path("setup/<token>/", views.setup, name="setup"),
    path("accounts/", views.account, name="account"),
    path("accounts/login/", views.SignIn.as_view(), name="sign-in"),
    path("accounts/logout/", LogoutView.as_view(), name="sign-out"),
    path("accounts/password/", views.password, name="password"),
    path("accounts/tokens/<int:number>/revoke/", views.revoke, name="revoke-token"),
]

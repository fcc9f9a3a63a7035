"""The product's settings, with a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="sphere-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

# A developer's own settings must never lead a test to their data.
for _name in list(os.environ):
    if _name in ("DATABASE_URL", "REDIS_URL") or (_name.startswith("SPHERE_") and _name != "SPHERE_CORPUS"):
        del os.environ[_name]
os.environ["SPHERE_DATA_DIR"] = _folder
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
# Tests that run side by side each get a Redis database of their own.
_worker = os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw")
os.environ["REDIS_URL"] = os.environ.get("TEST_REDIS_URL", "").replace("/0", f"/{_worker}")

from sphere.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True

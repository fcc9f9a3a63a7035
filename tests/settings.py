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

from sphere.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True

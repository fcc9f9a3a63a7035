"""A PostgreSQL and a Redis of the tests' own, on loopback, in a folder that is thrown away.

`python -m tests.support.services COMMAND…` runs a command with the test settings pointed at them.
"""

import glob
import os
import shutil
import subprocess
import sys
import tempfile
import uuid
from contextlib import contextmanager, suppress

from tests.support.tools import eventually, free_port

_PATH = os.pathsep.join([*os.get_exec_path(), *sorted(glob.glob("/usr/lib/postgresql/*/bin"), reverse=True)])
_QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def program(name):
    return shutil.which(name, path=_PATH)


def are_installed():
    return bool(program("initdb") and program("redis-server"))


@contextmanager
def postgres():
    """Gives a function that makes an empty database and gives its URL."""
    import psycopg

    # PostgreSQL refuses to run as root.
    options = {"user": "postgres"} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(prefix="sphere-postgres-") as folder:
        if options:
            shutil.chown(folder, "postgres")
        port, options = free_port(), {**options, **_QUIET, "cwd": folder}
        subprocess.run(
            [program("initdb"), "-D", "data", "-U", "sphere", "-A", "trust", "-E", "UTF8", "-N"],
            check=True,
            **options,
        )
        flags = f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off"
        subprocess.run([program("pg_ctl"), "-D", "data", "-o", flags, "-w", "start"], check=True, **options)
        server = f"postgres://sphere@127.0.0.1:{port}"

        def new_database():
            name = f"sphere_{uuid.uuid4().hex}"
            with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
                connection.execute(f"CREATE DATABASE {name}")
            return f"{server}/{name}"

        try:
            yield new_database
        finally:
            subprocess.run([program("pg_ctl"), "-D", "data", "-m", "immediate", "stop"], **options)


@contextmanager
def redis(port=None):
    """Gives its URL."""
    from redis import Redis, RedisError

    port = port or free_port()

    def answers():
        with suppress(RedisError), Redis("127.0.0.1", port, retry=None) as client:
            return client.ping()

    with subprocess.Popen(
        [program("redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""], **_QUIET
    ) as server:
        try:
            eventually(answers)
            yield f"redis://127.0.0.1:{port}/0"
        finally:
            server.kill()


def main(command):
    if not are_installed():
        print("SKIPPED: the database tests on PostgreSQL and Redis, which are not both installed.")
        return int(os.environ.get("CI") == "true")
    with postgres() as new_database, redis() as redis_url:
        return subprocess.call(
            command, env={**os.environ, "TEST_DATABASE_URL": new_database(), "TEST_REDIS_URL": redis_url}
        )


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""`sphere manage`."""

import click

from sphere.cli.site import site


@click.command("manage", context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False})
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def manage_command(arguments: tuple[str, ...]) -> None:
    """Run one of Django's commands.

    \b
    Examples:
      sphere manage createsuperuser
      sphere manage worker
      sphere manage check --deploy
    """
    with site():
        from django.core.management import execute_from_command_line

        execute_from_command_line(["sphere manage", *arguments])

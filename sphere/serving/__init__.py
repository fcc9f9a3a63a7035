"""`sphere serve`: one supervisor over the web server and the task worker."""

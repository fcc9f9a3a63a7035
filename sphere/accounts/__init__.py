"""Who people are: the first administrator, signing in, and tokens for the API."""

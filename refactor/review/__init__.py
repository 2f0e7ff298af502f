"""Posts findings and suggestions on the pull requests of GitHub and GitLab."""

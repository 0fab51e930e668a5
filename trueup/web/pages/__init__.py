"""A module for each page. A page calls actions, and holds no arithmetic."""

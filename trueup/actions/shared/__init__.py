"""Steps and checks that actions use. None is a thing that a user does, and none calls an action."""

"""The projection and the classification, in which no projected figure passes for a booked one."""

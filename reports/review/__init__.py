"""What a reviewer reads, and what an auditor is shown of the review."""

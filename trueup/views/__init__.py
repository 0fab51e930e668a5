"""What a page of the workbench shows, where that is no report. A view stores nothing."""

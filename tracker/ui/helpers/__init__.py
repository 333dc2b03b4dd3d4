"""What works while the user is not looking: notifications, the tray, the watched folder."""

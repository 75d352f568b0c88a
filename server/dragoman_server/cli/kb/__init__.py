"""The actions of `dragoman kb`."""

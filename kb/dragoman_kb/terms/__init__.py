"""Terms as people exchange them: spreadsheets and TBX."""

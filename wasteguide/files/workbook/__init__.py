"""The inventory workbook: its layout, its reader and its writer."""

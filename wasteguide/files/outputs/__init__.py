"""What the commands write: text, CSV, the report and the workbook of formulas."""

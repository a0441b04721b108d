"""Category 5.D: wastewater treatment and discharge."""

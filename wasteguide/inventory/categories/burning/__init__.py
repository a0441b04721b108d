"""Category 5.C: incineration and open burning."""

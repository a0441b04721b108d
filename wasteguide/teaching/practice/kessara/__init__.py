"""Kessara, the invented country of Chapter 17: its numbers, its six documents and its inventory."""

"""Tariff Tracker."""

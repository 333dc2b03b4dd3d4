"""Records, a contract and its tariff in; charges out, each with its reason."""

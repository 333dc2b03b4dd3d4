"""Sets what was billed beside what the tariff and the law allow."""

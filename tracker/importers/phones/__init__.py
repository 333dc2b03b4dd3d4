"""The exports of phones and routers. Message texts and contact names are never kept."""

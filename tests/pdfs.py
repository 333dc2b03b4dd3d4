import pypdfium2


def pages_of(content):
    """Each page's text, on one line."""
    with pypdfium2.PdfDocument(content) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]

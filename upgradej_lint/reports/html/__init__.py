"""What the HTML reports share: elements that escape their text, and the page around them."""

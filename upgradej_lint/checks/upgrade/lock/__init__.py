"""What `ujlint.lock` keeps of a released version: a row goes in, records come out, and back."""

"""What every study is made of: declared parameters in, a Report out."""

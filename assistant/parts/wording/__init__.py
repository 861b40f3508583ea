"""What an answer says about catalogue parts, on top of what `explain` says about the axis."""

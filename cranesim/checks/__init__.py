"""What a load means: code factors, fatigue, and verdicts on wheels, bearings and joints."""

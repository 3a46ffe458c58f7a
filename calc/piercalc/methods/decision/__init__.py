"""The whole decision: whether the structure needs protection under the profile, and which barrier the pier needs."""

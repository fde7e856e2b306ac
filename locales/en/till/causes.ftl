cause-unreachable = cannot connect: { $detail }
cause-timeout = no answer in time
cause-rate-limited = too many requests
cause-key-rejected = the key was refused
cause-not-found = not found
cause-unsupported = not offered by this service
cause-status = the service answered with status { $detail }
cause-bad-reply = unreadable reply: { $detail }

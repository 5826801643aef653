(+ 1 2) #| one #| two |#

"""The live editor: its page, the answers to keystrokes, completion, navigation, saving and sharing."""

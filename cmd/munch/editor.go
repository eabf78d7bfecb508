package main

type editorCommands struct{}
